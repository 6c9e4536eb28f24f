;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Compiling files, and going through the compiler's errors.

(defstylevariable *hemlock-compile-buffer-file-confirm* t :boolean "Whether Compile Buffer File asks first.")

(defun hemlock-finish-compilation (description key &optional names)
  "Takes note of the warnings filed under KEY: those about the keys of the hash table NAMES, or all."
  (flet ((compiled-p (entry) (and (equal (first entry) key) (or (null names) (gethash (second entry) names)))))
    (let ((entries (subset #'compiled-p (warnings-about (list key)))))
      (when *hemlock-slave*
        (send *hemlock-slave* :set-compiler-errors
              (append (subset-not #'compiled-p (send *hemlock-slave* :compiler-errors)) entries))
        (send *hemlock-slave* :set-error-position
              (- (length (send *hemlock-slave* :compiler-errors)) (length entries) 1)))
      (hemlock-say "Finished the ~A~[~:;, with ~:*~D warning~:P~]." description
                   (loop for entry in entries sum (length (cddr entry)))))))

(defun hemlock-compile-pathname (pathname)
  (let* ((description (format nil "compilation of ~A" (file-title pathname)))
         (job #'(lambda ()
                  (format t "~&Compiling ~A~%" (file-title pathname))
                  (format t "~&Wrote ~A~%" (compile-file pathname))
                  (hemlock-finish-compilation description (si:warnings-key pathname)))))
    (if *hemlock-in-editor-p*
        (let ((*standard-output* (interval-stream (last-bp (special-buffer "Compiler Warnings")))))
          (funcall job))
      (hemlock-submit description job :background-p t :server 'hemlock-compile-server))))

(defun hemlock-up-to-date-p (source)
  "True if SOURCE has a compiled file that is not older than it."
  (flet ((date (pathname)
           (and (probef pathname) (get (fs:file-properties pathname) :creation-date))))
    (let ((compiled (date (send source :new-pathname :type :qfasl :version :newest)))
          (written (date source)))
      (and compiled written (≥ compiled written)))))

(define-hemlock-lisp-command hemlock-compile-buffer-file ("C-X C")
  "Saves this buffer, and has its file compiled. With an argument, does not mind that the compiled file is up to date."
  (let* ((pathname (newest (or (send (current-buffer) :pathname) (barf "This buffer has no file."))))
         (modified-p (send *interval* :modified-p))
         (needless-p (and (not modified-p) (not *numeric-arg-p*) (hemlock-up-to-date-p pathname))))
    (when (or (not (or needless-p *hemlock-compile-buffer-file-confirm*))
              (ask-y-or-n (cond (modified-p "Save and compile ~A?")
                                (needless-p "The compiled file is up to date.  Compile ~A anyway?")
                                (t "Compile ~A?"))
                          (file-title pathname)))
      (when modified-p
        (hemlock-save-buffer *interval*))
      (hemlock-compile-pathname pathname))))

(define-hemlock-lisp-command hemlock-compile-file () "Has a file compiled. Loading the result defines what is in it."
  (hemlock-compile-pathname (fs:source-to-load (hemlock-prompt-file "Compile File:"))))

(defun hemlock-files-to-compile ()
  "Saves files, and returns the group's Lisp files that need compiling; with an argument, all of them."
  (let ((files (mapcar #'newest (hemlock-group-files))))
    (hemlock-save-all-files)
    (subset #'(lambda (file)
                (and (string-equal (send file :type) "LISP") (or *numeric-arg-p* (not (hemlock-up-to-date-p file)))))
            files)))

(define-hemlock-lisp-command hemlock-compile-group ()
  "Saves files, and has the group's Lisp files compiled: those that need it, or with an argument all."
  (unless (mapc #'hemlock-compile-pathname (hemlock-files-to-compile))
    (typein-line "No file needs compiling.")))

(defstylecom hemlock-list-compile-group () "Saves files, and lists those that Compile Group would compile." (km)
  (hemlock-pop-up (format nil "~:[No file needs compiling.~%~;~:*~{~A~%~}~]"
                          (mapcar #'file-title (hemlock-files-to-compile)))))

;;; Errors

(defun hemlock-logged-error (typescript entry)
  "Where the warnings of ENTRY start in a background buffer. They are printed again if they are not there."
  (flet ((search-log ()
           (let ((found (search-text (last-bp (send typescript :buffer)) (first-line (third entry)) t)))
             (and found (beg-line (or (search-text found "<<" t) found))))))
    (hemlock-deliver-events)
    (or (search-log)
        (progn (format typescript "~&~A" (warning-string entry))
               (or (search-log) (last-bp (send typescript :buffer)))))))

(defun hemlock-step-errors (count)
  (let* ((slave (hemlock-compile-server 'hemlock-existing-server))
         (new (+ (send slave :error-position) count))
         (entry (or (and (≥ new 0) (nth new (send slave :compiler-errors))) (barf "There are no more errors."))))
    (send slave :set-error-position new)
    (let ((place (warned-place entry))
          (logged (hemlock-logged-error (send slave :background) entry)))
      (show-definition-at place)
      (let ((window (other-window-showing (bp-interval logged))))
        (move-bp (window-point window) logged)
        (place-in-window window logged 0))))
  dis-text)

(defstylecom hemlock-next-compiler-error ("H-N")
        "Goes to the next definition that the slave's compiler warned of, and shows why in another window." ()
  (hemlock-step-errors *numeric-arg*))

(defstylecom hemlock-previous-compiler-error ("H-P") "Like Next Compiler Error, going backward." ()
  (hemlock-step-errors (- *numeric-arg*)))

(defstylecom hemlock-flush-compiler-error-information () "Makes the slave forget the compiler's errors so far." (km)
  (let ((slave (hemlock-compile-server 'hemlock-existing-server)))
    (send slave :set-compiler-errors nil)
    (send slave :set-error-position -1))
  dis-none)
