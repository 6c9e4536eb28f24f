;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Reading files into buffers.

(defvariable *find-file-not-found-is-an-error* nil :boolean
  "Whether visiting a file that does not exist fails, rather than starting a new one.")
(defvariable *find-file-early-select* nil :boolean
  "Whether the start of a file is shown as soon as it has been read, before the rest.")
(defvariable *auto-directory-display* nil :keyword
  "When to list a file's versions by itself: after a :READ, after a :WRITE, after both for T, or never for NIL.")

(defvar *longest-file* longest-text "How many bytes a file may have and still be visited.")
(defvar *last-file* nil "The file last visited, from which names default in a buffer that has none.")

(defun file-defaults (&optional (buffer *interval*))
  (or (and buffer (send-if-handles buffer :default-pathname))
      *last-file*
      (send (fs:user-homedir) :new-pathname :name "FOO" :type :lisp)))

(defun read-file-name (prompt &optional (defaults (file-defaults)))
  (read-defaulted-pathname prompt defaults))

(defun newest (pathname)
  (send pathname :new-version :newest))

(defun buffer-name-for (pathname)
  (send (if (fixp (send pathname :version)) pathname (send pathname :new-version nil)) :string-for-editor))

(defun find-buffer-for (pathname)
  (find-if #'(lambda (buffer) (memq pathname (list (send buffer :pathname) (send buffer :truename))))
           *zmacs-buffer-list*))

(defun mode-for-type (pathname)
  (major-mode-named (cdr (or (assq (send pathname :canonical-type) fs:*file-type-mode-alist*)
                             (assoc (send pathname :type) fs:*file-type-mode-alist*)))))

(defun read-text (pathname)
  "Like FS:READ-FILE-TEXT, but refuses a file that is too long for a buffer without reading it."
  (let* ((properties (fs:file-properties pathname nil))
         (length (and (not (errorp properties)) (get properties :length-in-bytes))))
    (when (and length (> length *longest-file*))
      (barf "~A has ~:D bytes, and a buffer holds at most ~:D." pathname length *longest-file*)))
  (fs:read-file-text pathname))

(defun fill-from-text (interval text)
  "Gives INTERVAL the TEXT of a file, and the attributes and fonts that go with it."
  (%reset-text interval text)
  (send interval :set-attributes (text-attributes interval))
  (when (send interval :fonts)
    (%absorb-font-changes interval)))

(defun file-interval (pathname)
  "An interval with the text of a file, which is not a buffer."
  (multiple-value-bind (text format truename) (read-text pathname)
    (let ((interval (make-instance 'interval :name (string truename))))
      (fill-from-text interval text)
      (values interval format))))

(defun interval-file-text (start end)
  "The text from START to END for a file. Font changes go in only if its attribute line will tell of them."
  (let ((interval (bp-interval start)))
    (%file-text start end
                (and (send interval :fonts) (zerop (bp-index start)) (getf (text-attributes interval) :fonts)))))

(defun note-file (buffer truename date format)
  (send buffer :set-truename truename)
  (send buffer :set-file-date date)
  (send buffer :set-file-format format))

(defun take-file-text (buffer text format truename date)
  (fill-from-text buffer text)
  (note-file buffer truename date format)
  (let ((complaint (reparse-attributes buffer (mode-for-type truename))))
    (record-sections buffer '(:read :saved :compiled :patched))
    (when *editor*
      (typein-line "~A -- ~D character~:P~@[.  ~A~]" truename (bp-index (last-bp buffer)) complaint))))

(defun read-buffer-file (buffer)
  "Reads BUFFER's file into it anew, and keeps point in the same line."
  (let ((line (bp-line-number (buffer-point buffer))))
    (multiple-value-call #'take-file-text buffer (read-text (send buffer :pathname)))
    (move-bp (buffer-point buffer) (line-bp buffer line))))

(defun show-beginning (buffer text)
  (send buffer :set-string (%file-beginning text))
  (select-buffer buffer)
  (redisplay))

(defun file-buffer (file &optional (sectionize-p t) show-early-p)
  "The buffer of the pathname FILE, which is read if there is none yet."
  (let ((pathname (if (fixp (send file :version)) file (newest file))))
    (or (find-buffer-for pathname)
        (let* ((contents (condition-case-if (not *find-file-not-found-is-an-error*) ()
                             (multiple-value-list (read-text pathname))
                           ((fs:file-not-found fs:directory-not-found) nil)))
               (name (buffer-name-for pathname))
               (buffer (make-buffer (if (find-buffer-named name) (numbered-buffer-name name) name)
                                    (or (and (not contents) (mode-for-type pathname)) (default-major-mode))))
               (done-p nil))
          (send buffer :putprop (not sectionize-p) 'no-sections)
          (unwind-protect
              (progn (when (and contents show-early-p)
                       (show-beginning buffer (first contents)))
                     (cond (contents (apply #'take-file-text buffer contents))
                           (*editor* (typein-line "(New File)")))
                     (send buffer :set-pathname pathname)
                     (setq done-p t))
            ;; An empty buffer must not stand for a file that could not be read.
            (unless done-p
              (remove-buffer buffer)))
          buffer))))

(defun newer-file (buffer)
  "The newest version of BUFFER's file, if that is not the one that BUFFER last read or wrote."
  (let ((properties (fs:file-properties (newest (send buffer :pathname)) nil)))
    (and (not (errorp properties))
         (not (and (eq (car properties) (send buffer :truename))
                   (eql (get properties :creation-date) (send buffer :file-date))))
         (car properties))))

(defun find-file (pathname &optional (sectionize-p t))
  "Visits the file PATHNAME, or each one that it matches, and selects its buffer."
  (dolist (file (if (send pathname :wild-p) (mapcar #'newest (matching-files (newest pathname))) (list pathname)))
    (let* ((known-p (or (find-buffer-for file) (and (not (fixp (send file :version))) (find-buffer-for (newest file)))))
           (buffer (file-buffer file sectionize-p *find-file-early-select*))
           (newer (and known-p (newer-file buffer))))
      (setq *last-file* file)
      (select-buffer buffer)
      (unless known-p
        (tell-style :file-visited))
      (when newer
        (typein-line "There is a newer version, ~A.  M-X Revert Buffer reads it." newer))))
  (maybe-display-directory :read)
  dis-text)

(defun load-file-into-zmacs (file)
  "Visits FILE, so that its buffer is there to be selected later."
  (file-buffer (fs:merge-typed-pathname (string file) (file-defaults))))

(defun maybe-display-directory (direction)
  (when (and *editor* (memq *auto-directory-display* (list t direction)))
    (display-directory (related-files (file-defaults)))))

(defcom com-find-file
        "Visits a file: reads it into a buffer of its own, and selects that. A new name starts a new file." ()
  (find-file (read-file-name "Find file:")))

(defcom com-find-file-no-sectionize "Visits a file, but keeps M-. and the like from looking in it." ()
  (find-file (read-file-name "Find file:") nil))

(defun visit-in-background (pathname)
  (file-buffer pathname)
  (tv:notify nil "~A is ready to edit." pathname))

(defcom com-find-file-background "Visits a file in another process, and says when its buffer is ready." (km)
  (process-run-function "Find File" 'visit-in-background (read-file-name "Find file in the background:"))
  dis-none)

(defcom com-find-alternate-file "Visits another file in place of a new one that was visited by mistake." ()
  (let ((mistake (current-buffer)))
    (unless (and (send mistake :pathname) (not (send mistake :truename)) (not (send mistake :modified-p)))
      (barf "This is not an untouched new file."))
    (find-file (read-file-name "Find instead:"))
    (unless (eq mistake *interval*)
      (remove-buffer mistake)))
  dis-text)

(defcom com-revert-buffer "Reads the file of a buffer anew, so that its changes are lost." ()
  (send (read-buffer "Revert buffer:" *interval*) :revert)
  dis-text)

(set-comtab *zmacs-comtab*
            '("C-X C-F" com-find-file
              "C-X C-V" com-find-alternate-file)
            '(com-find-file-no-sectionize com-find-file-background com-revert-buffer))
