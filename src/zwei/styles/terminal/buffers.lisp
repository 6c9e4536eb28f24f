;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Buffers and files, as the editors for terminals name and read them.

;;; Buffers.  One that ZMACS has named after its file goes by the name that the style would have given it.

(defun short-name-of (buffer)
  (let ((pathname (send-if-handles buffer :pathname)))
    (and pathname (equal (send buffer :name) (buffer-name-for pathname)) (send *style* :short-name pathname))))

(defun style-buffer-name (&optional (buffer *interval*))
  (let ((short (short-name-of buffer)))
    (if (and short (eq buffer (style-buffer-named short))) short (send buffer :name))))

(defun style-buffer-named (name)
  (or (find-buffer-named name)
      (find-if #'(lambda (buffer) (let ((short (short-name-of buffer))) (and short (string-equal short name))))
               *zmacs-buffer-list*)))

(defmethod (terminal-style :first-buffer-name) ()
  "main")

(defun name-first-buffer (title)
  "The empty buffer that a new frame starts with gets the name that the style gives to that."
  (when (and (equal (send *interval* :name) "Buffer-1") (zerop (buffer-size *interval*))
             (not (find-buffer-named title)))
    (send *interval* :set-name title)))

(defmethod (terminal-style :before :adopted) ()
  (name-first-buffer (send self :first-buffer-name)))

(defun name-and-type (pathname)
  (format nil "~A~@[.~A~]" (send pathname :name) (and (stringp (send pathname :type)) (send pathname :type))))

(defun file-title (pathname)
  (string (if (fixp (send pathname :version)) pathname (send pathname :new-version nil))))

(defun read-buffer-name (prompt &optional default)
  "Reads a name that need not be a buffer's yet. Returns it, and the buffer if there is one."
  (let ((name (nth-value 1 (completing-read prompt (mapcar #'style-buffer-name *zmacs-buffer-list*) :mode :permissive
                                            :default (and default (style-buffer-name default))))))
    (when (equal name "")
      (barf "A buffer needs a name."))
    (values name (style-buffer-named name))))

(defun read-existing-buffer (prompt &optional default)
  (multiple-value-bind (name buffer) (read-buffer-name prompt default)
    (or buffer (barf "There is no buffer ~A." name))))

(defun read-any-buffer (prompt &optional default)
  "Reads the name of a buffer, which is made if it is new."
  (multiple-value-bind (name buffer) (read-buffer-name prompt default)
    (or buffer (make-buffer name 'fundamental-mode))))

(defun buffer-size (buffer)
  (bp-index (last-bp buffer)))

(defun changed-buffers ()
  (subset #'(lambda (buffer) (send buffer :unsaved-p)) *zmacs-buffer-list*))

;;; Files

(defun read-plain-file-name (prompt &key default (directory (file-defaults)))
  "Reads a file name in which only the directory may be left out. An empty one is DEFAULT, or fails."
  (let* ((defaults (send directory :new-pathname :type :unspecific :version nil))
         (typed (string-trim *blanks* (let ((*completing-defaults* defaults))
                                        (read-string prompt :history '*pathname-history* :comtab *pathname-comtab*)))))
    (cond ((not (equal typed "")) (fs:merge-typed-pathname typed defaults))
          (default)
          (t (barf "No file was named.")))))

(defmacro keeping-buffer-name (&body body)
  "Runs BODY, which may give this buffer another file, without that changing the buffer's name."
  `(let ((buffer (current-buffer))
         (name (style-buffer-name)))
     (prog1 (progn ,@body)
            (unless (equal name (style-buffer-name buffer))
              (send buffer :set-name name)))))

(defun read-file-into-buffer (pathname)
  "Makes the file PATHNAME this buffer's, and its text the buffer's text. False if there is no such file yet."
  (when (send pathname :wild-p)
    (barf "~A names more than one file." pathname))
  (when (send *interval* :read-only-p)
    (barf "The buffer is read-only."))
  (let ((contents (condition-case () (multiple-value-list (fs:read-file-text pathname))
                    ((fs:file-not-found fs:directory-not-found) nil))))
    (keeping-buffer-name
      (cond (contents (apply #'take-file-text buffer contents))
            (t (send buffer :set-string "")
               (note-file buffer nil nil nil)))
      (associate-file buffer pathname))
    (make-interval-current *interval*)
    (and contents t)))

(defun visit-under-own-name (pathname ask-for-name)
  "Visits a file. If its buffer's name is taken, calls ASK-FOR-NAME with it, for the name of the buffer to use."
  (let* ((short (send *style* :short-name pathname))
         (name (and (not (send pathname :wild-p)) (not (find-buffer-for (newest pathname))) (style-buffer-named short)
                    (funcall ask-for-name short)))
         (taken (and name (style-buffer-named name))))
    (cond ((null taken)
           (find-file pathname)
           (when name
             (send *interval* :set-name name)))
          ((and (send taken :unsaved-p) (not (ask-y-or-n "Discard the changes to ~A?" name))) (barf))
          (t (select-buffer taken)
             (read-file-into-buffer pathname))))
  dis-text)

(defun insert-file-text (pathname)
  "Inserts a file after point, which stays before it. Returns how many lines it has."
  (let ((text (file-interval pathname)))
    (begin-undo-batch *interval* "Insert file")
    (insert (point) (send text :string))
    (whole-line-count text)))

(defun whole-line-count (interval)
  "How many lines INTERVAL has, not counting the empty one after its last line end."
  (- (interval-line-count interval) (if (beg-line-p (last-bp interval)) 1 0)))

(defun back-up-once (buffer)
  "The first time that BUFFER is saved, copies its file to one whose name ends in a tilde."
  (let ((file (send buffer :truename)))
    (when (and file (not (send buffer :get 'backed-up-p)) (probef file))
      (copy-file file (send file :new-pathname :version :newest
                            :type (string-append (if (stringp (send file :type)) (send file :type) "") "~")))
      (send buffer :putprop t 'backed-up-p))))

;;; Dired

(defflavor plain-dired-buffer () (dired-buffer)
  (:documentation "A directory's listing, without the files that have been deleted."))

(defmethod (plain-dired-buffer :list-files) ()
  (subset-not #'(lambda (file) (file-get file :deleted)) (listed-files pattern)))

(defun plain-dired-buffer (pattern &optional (name (directory-title pattern)))
  "Makes or updates the buffer called NAME, which lists the files that match PATTERN."
  (fs:directory-list pattern)
  (let ((buffer (special-buffer name 'dired-mode 'plain-dired-buffer)))
    (send buffer :set-pattern pattern)
    (send buffer :revert)
    buffer))

(defun directory-title (pathname)
  (string (send pathname :new-pathname :name nil :type nil :version nil)))

(defun listed-file-buffer (&optional dired-name)
  "The buffer for the file on this line of a listing, or for the directory on it."
  (let ((file (file-truename (current-entry))))
    (cond ((directory-file-p file)
           (apply #'plain-dired-buffer (whole-directory (send file :pathname-as-directory))
                  (and dired-name (list dired-name))))
          (t (file-buffer (if (eq file (probef (newest file))) (newest file) file))))))
