;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Saving buffers.  Each save is a new version, and one that fails changes nothing.

(defvariable *discard-undo-info-on-saving* t :boolean
  "Whether saving a buffer forgets how to undo its changes.")
(defvariable *check-unbalanced-parentheses-when-saving* nil :boolean
  "Whether saving a buffer of Lisp first checks its parentheses.")

(defun confirm (format-string &rest format-args)
  (or (apply (if *editor* #'ask-yes-or-no #'yes-or-no-p) format-string format-args)
      (barf "Nothing was written.")))

(defun write-text (pathname text format)
  "Writes a new version of a file. Returns its truename and date, and the format that was used."
  (condition-case (problem)
      (multiple-value-call #'values (fs:write-file-text pathname text format) format)
    (fs:unencodable-character
     (format t "~&~A~%" (send problem :report-string))
     (confirm "Write the file as UTF-8 instead?")
     (write-text pathname text nil))))

(defun check-parentheses (buffer)
  (when (and *check-unbalanced-parentheses-when-saving* (mode-on-p 'lisp-mode buffer))
    (multiple-value-bind (bp problem) (with-interval (buffer) (first-imbalance buffer))
      (when bp
        (move-bp (buffer-point buffer) bp)
        (confirm "~A  Save anyway?" problem)))))

(defun write-buffer (buffer pathname)
  "Writes BUFFER as a new version of PATHNAME, which becomes its file. If that fails, the buffer is as it was."
  (check-file-is-free pathname buffer)
  (check-parentheses buffer)
  (let ((version (%version buffer)))
    (multiple-value-bind (truename date format)
        (let ((text (or (tell-style :text-to-save buffer pathname) buffer)))
          (write-text pathname (interval-file-text (first-bp text) (last-bp text)) (send buffer :file-format)))
      (associate-file buffer pathname)
      (note-file buffer truename date format)
      ;; Another frame may have edited the buffer while it was being written.
      (when (= version (%version buffer))
        (send buffer :not-modified)
        (record-sections buffer '(:saved))
        (when *discard-undo-info-on-saving*
          (discard-undo-information buffer)))
      (typein-line "Written: ~A -- ~D character~:P" truename (bp-index (last-bp buffer)))))
  (maybe-display-directory :write)
  dis-none)

(defun check-file-is-free (pathname buffer)
  (when (send pathname :wild-p)
    (barf "~A names more than one file." pathname))
  (let ((other (find-buffer-for (newest pathname))))
    (when (and other (neq other buffer) (neq (newest pathname) (newest (or (send buffer :pathname) (fs:user-homedir)))))
      (barf "~A is being edited in another buffer." pathname))))

(defun associate-file (buffer pathname)
  (let ((name (buffer-name-for (newest pathname))))
    (unless (or (eq (newest pathname) (send buffer :pathname)) (find-buffer-named name))
      (send buffer :set-name name)))
  (send buffer :set-special-p nil)
  (send buffer :set-pathname (newest pathname)))

(defun read-buffer-pathname (prompt buffer)
  (let ((defaults (or (send buffer :pathname)
                      (send (file-defaults nil) :new-name
                            (string-trim "*" (first (split-string (send buffer :name) '(#\space))))))))
    (if *editor*
        (read-file-name prompt defaults)
      (fs:merge-typed-pathname (prompt-and-read :string "~&~A (Default is ~A) " prompt defaults) defaults))))

(defun save-buffer (buffer)
  "Writes BUFFER to its file, asking for one if it has none, and asking first if someone else has written that since."
  (let* ((pathname (send buffer :pathname))
         (newer (and pathname (newer-file buffer))))
    (when newer
      (confirm "~A is not the version that you were editing.  Save anyway?" newer))
    (write-buffer buffer
                  (or pathname (read-buffer-pathname (format nil "Save ~A in file:" (send buffer :name)) buffer)))))

(defun current-buffer ()
  (if (typep *interval* 'zmacs-buffer) *interval* (barf "This text is not a buffer.")))

(defcom com-save-file "Saves this buffer as a new version of its file, if it has changes." (km)
  (let ((buffer (current-buffer)))
    (if (or (send buffer :modified-p) (not (send buffer :truename)))
        (save-buffer buffer)
      (typein-line "(No changes need to be written.)")))
  dis-none)

(defcom com-write-file "Saves this buffer in a file that you name, which becomes its file." (km)
  (write-buffer (current-buffer) (read-buffer-pathname "Write file:" *interval*)))

(defcom com-set-visited-file-name "Changes which file this buffer belongs to, without saving it yet." (km)
  (let ((pathname (read-buffer-pathname "Set the visited file name to:" (current-buffer))))
    (check-file-is-free pathname *interval*)
    (associate-file *interval* pathname)
    (note-file *interval* nil nil (send *interval* :file-format))
    (%set-modified *interval* t))
  dis-none)

(defun save-all-files ()
  "Offers to save each buffer that has changes."
  (let ((buffers (subset #'(lambda (buffer) (and (send buffer :unsaved-p) (send buffer :pathname)))
                         *zmacs-buffer-list*)))
    (unless buffers
      (typein-line "(No changes need to be written.)"))
    (mapc #'save-buffer
          (subset #'(lambda (buffer) (funcall (if *editor* #'ask-y-or-n #'y-or-n-p) "Save ~A?" (send buffer :name)))
                  buffers))
    nil))

(defcom com-save-all-files "Offers to save each file that has changes." (km)
  (save-all-files)
  dis-none)

(defvariable *characters-between-saves* 256 :fixnum
  "How many typed characters Typing Save mode lets pass before it saves the buffer.")

(defun count-toward-save (ignore)
  (let ((count (1+ (or (send *interval* :get 'typed-count) 0))))
    (send *interval* :putprop (if (< count *characters-between-saves*) count 0) 'typed-count)
    (when (≥ count *characters-between-saves*)
      (unless-styled (:save-buffer) (com-save-file)))))

(defminor typing-save-mode "Save" "Saves the buffer each time that a number of characters have been typed in it."
  :after-insert count-toward-save)

(set-comtab *zmacs-comtab*
            '("C-X C-S" com-save-file
              "C-X C-W" com-write-file)
            '(com-set-visited-file-name com-save-all-files com-typing-save-mode))
